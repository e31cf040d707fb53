package org.planc;

import java.util.List;
import org.planc.diagnostic.Diagnostic;
import org.planc.model.Comparison;
import org.planc.model.Label;

/** The methods compared on each plan of a spec. Use none of the results if there is an error. */
public record Comparisons(List<Comparison> results, List<Label> labels, List<Diagnostic> diagnostics) {}
