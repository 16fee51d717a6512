/** The commands and their options: from arguments to an analysis, and to an exit status. */
@NullMarked
package dev.rsr.cli;

import org.jspecify.annotations.NullMarked;
