/**
 * Runs the engine's units of work somewhere other than on local threads. Only those who connect a
 * new kind of cluster need more than the type {@link dev.rsr.engine.cluster.Cluster}.
 */
@NullMarked
package dev.rsr.engine.cluster;

import org.jspecify.annotations.NullMarked;
