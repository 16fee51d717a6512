import dev.rsr.engine.Analysis;
import dev.rsr.engine.Components;
import dev.rsr.engine.SystemFunction;

void main() {
  Components pumps = Components.binary(0.1, 0.1, 0.1);
  SystemFunction twoOfThree = SystemFunction.of(2, x -> x[0] + x[1] + x[2] >= 2 ? 1 : 0);
  System.out.printf("P(failure) = %.3f%n", Analysis.of(pumps, twoOfThree).analyze().probability(0));
}
