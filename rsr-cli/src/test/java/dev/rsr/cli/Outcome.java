package dev.rsr.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a command did, run inside this process. */
record Outcome(int status, String out, String err) {
  static Outcome rsr(Object... args) {
    return of(false, new Interruption(), args);
  }

  static Outcome of(boolean interactive, Interruption interruption, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), interactive);
    int status =
        new RsrCommand(terminal, interruption)
            .execute(Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  JsonNode json() {
    return JsonMapper.shared().readTree(succeeded().out);
  }

  double probability(int state) {
    return json().get("states").get(state).get("probability").doubleValue();
  }

  /** Asserts one message with these words, no result and no stack trace. */
  void failed(int expectedStatus, String... words) {
    assertThat(status).as(err).isEqualTo(expectedStatus);
    assertThat(out).isEmpty();
    assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
    assertThat(err.lines().filter(line -> line.startsWith("rsr: "))).hasSize(1);
  }
}
