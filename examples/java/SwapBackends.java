import dev.rsr.engine.Analysis;
import dev.rsr.engine.Components;
import dev.rsr.engine.Result;
import dev.rsr.engine.SystemFunction;
import dev.rsr.kernels.BackendStatus;
import dev.rsr.kernels.Backends;

/** One seed gives one count, on every back end that this machine has. */
void main() {
  Components pumps = Components.binary(0.1, 0.1, 0.1);
  SystemFunction twoOfThree = SystemFunction.of(2, x -> x[0] + x[1] + x[2] >= 2 ? 1 : 0);

  for (BackendStatus backend : Backends.list()) {
    if (backend.available()) {
      Result result = Analysis.of(pumps, twoOfThree).backend(backend.name()).seed(7).analyze();
      IO.println(result.backend() + ": " + result.states().getFirst().count() + " failures");
    }
  }
}
