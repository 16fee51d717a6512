import dev.rsr.engine.Analysis;
import dev.rsr.engine.Components;
import dev.rsr.engine.Run;
import dev.rsr.engine.SystemFunction;
import dev.rsr.kernels.Distribution;

/** Searches once, saves the references, and asks three more questions of them. */
void main() throws IOException {
  Components pumps = Components.binary(0.1, 0.1, 0.1);
  SystemFunction twoOfThree = SystemFunction.of(2, x -> x[0] + x[1] + x[2] >= 2 ? 1 : 0);
  Path folder = Files.createTempDirectory("pumps-run");
  Analysis.of(pumps, twoOfThree).saveTo(folder).search();
  IO.println("The run is in " + folder);

  Run run = Run.load(folder);
  Components worn = Components.binary(0.3, 0.3, 0.3);
  Components oneDown = pumps.given(Map.of("x0", 0));
  Components commonCause =
      Components.of(
          Distribution.mixture(
              new double[] {0.9, 0.1},
              new double[][][] {
                {{0, 1}, {0, 1}, {0, 1}}, // On most days no pump fails,
                {{0.9, 0.1}, {0.9, 0.1}, {0.9, 0.1}} // and in a flood each probably does.
              }));
  for (Components question : List.of(worn, oneDown, commonCause)) {
    double failure =
        Analysis.of(question, twoOfThree).samples(100_000_000).estimate(run).probability(0);
    System.out.printf("P(failure) = %.3f%n", failure);
  }
}
