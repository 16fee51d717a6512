package dev.rsr.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackendsTest {
  /** Run in a new JVM with a name, a device choice and a job size. */
  static final class Opener {
    private Opener() {}

    public static void main(String[] arguments) {
      try (Backend backend =
          Backends.open(arguments[0], arguments[1], Double.parseDouble(arguments[2]))) {
        System.out.println("opened " + backend.name() + " on " + backend.device());
        Backends.open(arguments[0], arguments[1], 0).close();
        // Drivers may install signal handlers, and the JVM relies on its own for this.
        System.out.println(arguments.length / (arguments.length - 3));
      } catch (BackendException | IllegalArgumentException | ArithmeticException e) {
        System.out.println(e);
      }
    }
  }

  @Test
  void listsEveryBackEndWithDevicesOrAProblem() {
    assertThat(Backends.list())
        .allMatch(status -> status.available() != status.devices().isEmpty())
        .extracting(BackendStatus::name)
        .containsExactly("scalar", "vector", "opencl", "tornado");
  }

  @Test
  void tornadoSaysWhatIsMissing() {
    assertThatThrownBy(() -> Backends.open("tornado"))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("TORNADOVM_HOME");
  }

  @ParameterizedTest
  @CsvSource({"cuda, '', 'choose auto, scalar'", "scalar, 1, no device '1'", "auto, 0, opencl or"})
  void refusesUnknownNamesAndDevices(String name, String devices, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Backends.open(name, devices, 0))
        .withMessageContaining(message);
  }

  @Test
  void withoutTheVectorModuleAutoWarnsOnceAndVectorThrows() throws Exception {
    String flag = "--add-modules jdk.incubator.vector";
    assertThat(run(Map.of(), List.of(), "auto", "", "0"))
        .contains("opened scalar")
        .containsOnlyOnce(flag);
    assertThat(run(Map.of(), List.of(), "vector", "", "0")).contains("BackendException", flag);
  }

  @Test
  void autoAvoidsVectorsThatWouldNotBeCompiled() throws Exception {
    List<String> flags = List.of("--add-modules=jdk.incubator.vector", "-XX:TieredStopAtLevel=1");
    assertThat(run(Map.of(), flags, "auto", "", "0")).contains("opened scalar", "C2 compiler");
  }

  @Test
  void autoLoadsOpenClOnlyForALargeJob() throws Exception {
    // Without --enable-native-access, the JVM itself tells of the first native call.
    List<String> flags = List.of("--illegal-native-access=warn");
    assertThat(run(Map.of(), flags, "auto", "", "1"))
        .contains("opened scalar")
        .doesNotContain("restricted method");
    assertThat(run(Map.of(), flags, "auto", "", "1e6")).contains("restricted method");
  }

  @Test
  void aDeniedNativeAccessNamesTheFlag() throws Exception {
    assertThat(run(Map.of(), List.of("--illegal-native-access=deny"), "opencl", "", "0"))
        .contains("BackendException", "--enable-native-access=ALL-UNNAMED");
  }

  @Test
  void aWrongMemorySettingIsRefused() throws Exception {
    TestBackends.assumeOpenCl();
    assertThat(run(Map.of(), List.of("-Ddev.rsr.deviceMegabytes=1g"), "opencl", "", "0"))
        .contains("IllegalArgumentException", "from 1 to 2000, not '1g'");
  }

  @Test
  void theDriverLeavesDivisionByZeroToTheJvm() throws Exception {
    TestBackends.assumeOpenCl();
    assertThat(run(Map.of(), List.of(), "opencl", "", "0"))
        .contains("opened opencl", "ArithmeticException");
  }

  @Test
  void twoPoclDevicesServeOneBackEndButNeverAuto() throws Exception {
    TestBackends.assumeOpenCl();
    List<String> devices = Backends.list().get(2).devices();
    assumeTrue(
        devices.stream().allMatch(device -> device.contains("Portable Computing Language [CPU]")),
        "PoCL is not the only driver");
    Map<String, String> twoDevices = Map.of("POCL_DEVICES", "pthread pthread");
    assertThat(run(twoDevices, List.of(), "opencl", "all", "0")).contains("[CPU] + ");
    assertThat(run(twoDevices, List.of(), "auto", "all", "1e6")).contains("opened scalar");
  }

  private static String run(Map<String, String> variables, List<String> flags, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Opener.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(variables);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
