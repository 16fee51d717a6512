import org.jspecify.annotations.NullMarked;

/** Bit-packed encodings, the sampler and the dominance tests of the RSR method. */
@NullMarked
module dev.rsr.kernels {
  requires static org.jspecify;
  requires static jdk.incubator.vector;
  requires jdk.management;

  exports dev.rsr.kernels;
}
