/** The HTML report: one page with its own styles and drawings, and no script. */
@NullMarked
package dev.rsr.cli.report;

import org.jspecify.annotations.NullMarked;
