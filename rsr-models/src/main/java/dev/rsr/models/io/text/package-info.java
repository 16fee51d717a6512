/** From bytes to text, tables, JSON values, names and numbers, and back. Not exported. */
@NullMarked
package dev.rsr.models.io.text;

import org.jspecify.annotations.NullMarked;
