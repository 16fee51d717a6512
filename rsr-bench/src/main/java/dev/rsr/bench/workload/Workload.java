package dev.rsr.bench.workload;

import dev.rsr.bench.harness.Effort;
import dev.rsr.bench.harness.Folders;
import dev.rsr.engine.Analysis;
import dev.rsr.engine.Run;
import dev.rsr.kernels.References;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * A model with the flat references that Stage 1 finds for it. Costly searches are kept as saved
 * runs in {@code target/bench-runs}; delete that folder after a change to the search.
 *
 * @param name the model's name
 * @param limit the most references; a search that meets its epsilon ends with fewer
 */
public record Workload(String name, int limit) {
  /** The paper's limit on a desktop, and the library's default. */
  public static final int USUAL_LIMIT = 10_000;

  private static final int MOST_CHEAP_LEVELS = 1000;
  private static final Map<String, Model> MODELS = new HashMap<>();
  private static final Map<Workload, Run> RUNS = new HashMap<>();

  /** Returns a model with the usual limit. */
  public static Workload of(String name) {
    return new Workload(name, Effort.orInSmoke(USUAL_LIMIT, 300));
  }

  /** Returns the paper's large run. */
  public static Workload large() {
    return new Workload(Model.GRAPH2_GLOBAL, Effort.orInSmoke(560_597, USUAL_LIMIT + 1));
  }

  /** Returns the paper's epsilon. */
  public static double epsilon() {
    return Effort.orInSmoke(1e-5, 1e-3);
  }

  public Model model() {
    return MODELS.computeIfAbsent(name, Model::named);
  }

  public Run run() {
    Run run = RUNS.get(this);
    if (run == null) {
      run = loadOrSearch(); // It may ask for another run, which computeIfAbsent forbids.
      RUNS.put(this, run);
    }
    return run;
  }

  public References references() {
    return run().references(0);
  }

  /** Returns R, the number of lower and upper references. */
  public int size() {
    return references().lowerCount() + references().upperCount();
  }

  /** Returns the JMH parameters that name this workload, and more. */
  public Map<String, Object> with(Map<String, ?> more) {
    Map<String, Object> parameters = new HashMap<>(more);
    parameters.put("model", name);
    parameters.put("limit", limit);
    return parameters;
  }

  /** Saves this workload's search in place of an earlier one. */
  public void keep(Run run) {
    Folders.delete(folder());
    run.save(folder());
  }

  private Run loadOrSearch() {
    boolean costly =
        limit > USUAL_LIMIT || model().components().space().levels() > MOST_CHEAP_LEVELS;
    if (costly && Run.existsIn(folder())) {
      return Run.load(folder());
    }
    if (costly) {
      System.err.println("Searching once for " + folder().getFileName());
    }
    Analysis analysis = model().flatAnalysis().epsilon(epsilon()).maxReferences(limit);
    boolean pastLarge = name.equals(large().name) && limit > large().limit;
    Run run = pastLarge ? analysis.search(large().run()) : analysis.search();
    if (costly) {
      keep(run);
    }
    return run;
  }

  private Path folder() {
    return Folders.runs().resolve(name + "-" + limit);
  }
}
