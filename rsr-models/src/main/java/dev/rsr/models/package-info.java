/**
 * Networks and ready-made system functions.
 *
 * <p>Describe a graph as a {@link dev.rsr.models.Network}, and ask {@link dev.rsr.models.Systems}
 * for a function of it.
 */
@NullMarked
package dev.rsr.models;

import org.jspecify.annotations.NullMarked;
