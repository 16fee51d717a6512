/**
 * The readers and writers of each format. Not exported.
 *
 * <p>Each network format is first read as a {@code ListedGraph}, which holds the file's words
 * uninterpreted. One piece of code then gives them their meaning, so all formats agree.
 */
@NullMarked
package dev.rsr.models.io.formats;

import org.jspecify.annotations.NullMarked;
