import org.jspecify.annotations.NullMarked;

/** The rsr command. It is a program, not a library, and exports nothing. */
@NullMarked
module dev.rsr.cli {
  requires static org.jspecify;
  requires dev.rsr.models;
  requires info.picocli;
  requires tools.jackson.core;

  opens dev.rsr.cli to
      info.picocli;

  uses dev.rsr.engine.cluster.ClusterProvider;
}
