package org.planc.report;

import java.util.List;
import org.planc.diagnostic.Source;

/**
 * Where a plan comes from.
 *
 * @param sources its spec, and then all that that imports
 */
public record Provenance(List<Source> sources, boolean locked) {}
