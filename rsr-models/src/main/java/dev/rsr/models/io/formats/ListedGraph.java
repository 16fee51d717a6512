package dev.rsr.models.io.formats;

import dev.rsr.models.io.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A network as its file lists it.
 *
 * @param nodes null if the edges alone say which nodes exist
 * @param numbers how the file writes numbers
 */
record ListedGraph(@Nullable Listing nodes, Listing edges, Numbers numbers) {}
