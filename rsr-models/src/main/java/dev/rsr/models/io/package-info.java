/**
 * Users' files: datasets, system descriptions, the paper's reference files, and samples.
 *
 * <p>Start with {@link dev.rsr.models.io.Dataset#read}. Whatever is wrong with a file is reported
 * as an {@link dev.rsr.models.io.InputException}.
 */
@NullMarked
package dev.rsr.models.io;

import org.jspecify.annotations.NullMarked;
