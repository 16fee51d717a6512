package dev.rsr.kernels.internal.device;

import dev.rsr.kernels.BackendException;
import dev.rsr.kernels.internal.BackendCore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Which devices run a job: those that the user names, or a GPU that is worth starting. */
public final class DeviceChoice {
  private DeviceChoice() {}

  /**
   * Opens the first provider's GPU whose start-up the job repays, if there is one. Having no driver
   * or no GPU is ordinary; a GPU that fails is told to {@code warnings}.
   *
   * @param choice empty for one GPU, or {@code all}
   */
  public static Optional<BackendCore> gpuFor(
      double cpuSeconds, String choice, List<DeviceProvider> providers, Consumer<String> warnings) {
    List<String> failures = new ArrayList<>();
    Optional<BackendCore> opened = Optional.empty();
    for (DeviceProvider provider : providers) {
      if (opened.isEmpty() && cpuSeconds >= provider.breakEvenSeconds() && hasGpu(provider)) {
        try {
          opened = Optional.of(DeviceBackend.open(provider, choice));
        } catch (BackendException e) {
          failures.add(String.valueOf(e.getMessage()));
        }
      }
    }
    if (!failures.isEmpty()) {
      String instead = opened.map(BackendCore::name).orElse("the CPU");
      warnings.accept("Using " + instead + ", because " + String.join("; and ", failures));
    }
    return opened;
  }

  /** Returns the numbers of the devices that {@code choice} names. */
  static List<Integer> parse(String backend, List<DeviceInfo> devices, String choice) {
    List<Integer> all = IntStream.range(0, devices.size()).boxed().toList();
    if (choice.isEmpty()) {
      return List.of(all.stream().min(Comparator.comparing(n -> devices.get(n).kind())).orElse(0));
    }
    if (choice.equals("all")) {
      // Slices are equal, so a CPU among GPUs would hold them up.
      List<Integer> gpus = all.stream().filter(n -> devices.get(n).isGpu()).toList();
      return gpus.isEmpty() ? all : gpus;
    }
    List<Integer> numbers = new ArrayList<>();
    for (String part : choice.split(",", -1)) {
      int number = part.strip().matches("[0-9]{1,9}") ? Integer.parseInt(part.strip()) : -1;
      if (number < 0 || number >= devices.size()) {
        List<String> known =
            all.stream().map(n -> n + " for " + devices.get(n).description()).toList();
        throw new IllegalArgumentException(
            "%s has no device '%s'; choose all, or %s"
                .formatted(backend, part.strip(), String.join(", ", known)));
      }
      if (numbers.contains(number)) {
        throw new IllegalArgumentException("device " + number + " is named twice");
      }
      numbers.add(number);
    }
    return numbers;
  }

  private static boolean hasGpu(DeviceProvider provider) {
    try {
      return SignalGuard.around(provider::devices).stream().anyMatch(DeviceInfo::isGpu);
    } catch (BackendException noDriver) {
      return false;
    }
  }
}
