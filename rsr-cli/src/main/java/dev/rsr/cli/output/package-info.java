/** An answer, and its forms as tables, plain text and JSON. */
@NullMarked
package dev.rsr.cli.output;

import org.jspecify.annotations.NullMarked;
