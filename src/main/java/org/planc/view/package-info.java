/** The contract annex and the test report, as one page of HTML with inline SVG. It lays figures out, and computes none. */
@NullMarked
package org.planc.view;

import org.jspecify.annotations.NullMarked;
