package dev.rsr.bench.report;

import com.sun.management.OperatingSystemMXBean;
import dev.rsr.kernels.internal.cpu.CpuBackend;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Facts about this machine. Those from {@code /proc} are missing outside Linux. */
public final class Hardware {
  private Hardware() {}

  /** Returns the processor, memory and JVM in one line. */
  public static String describe() {
    String processor = field("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch"));
    String generation =
        field("/proc/cpuinfo", "cpu family").map(family -> " (family " + family + ")").orElse("");
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return "%s%s, %d cores, %s, %d GB; %s; %s %s"
        .formatted(
            processor,
            generation,
            Runtime.getRuntime().availableProcessors(),
            CpuBackend.fastest().device().replace("CPU, ", ""),
            Math.round(memory / 0x1p30),
            System.getProperty("os.name"),
            System.getProperty("java.vendor"),
            System.getProperty("java.version"));
  }

  /** Returns the most resident memory that this process has had, in GB, or NaN. */
  public static double peakResidentGigabytes() {
    return field("/proc/self/status", "VmHWM")
        .map(value -> Long.parseLong(value.replaceAll("\\D", "")) * 1024 / 1e9)
        .orElse(Double.NaN);
  }

  private static Optional<String> field(String file, String name) {
    try {
      return Files.readAllLines(Path.of(file)).stream()
          .filter(line -> line.startsWith(name))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException _) {
      return Optional.empty();
    }
  }
}
