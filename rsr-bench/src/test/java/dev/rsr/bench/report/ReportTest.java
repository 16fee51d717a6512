package dev.rsr.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {
  @Test
  void figuresKeepThreeDigits() {
    assertThat(Figures.of(0.012345)).isEqualTo("0.0123");
    assertThat(Figures.of(2.0)).isEqualTo("2.00");
    assertThat(Figures.of(99.96)).isEqualTo("100");
    assertThat(Figures.of(17_172.0)).isEqualTo("17,200");
    assertThat(Figures.of(Double.NaN)).isEqualTo("-");
    assertThat(Figures.scientific(2.5e-3)).isEqualTo("2.50e-3");
    assertThat(Figures.scientific(1e10)).isEqualTo("1.00e10");
  }

  @Test
  void figuresStandToTheRight() {
    Table table = new Table("work", "R");
    table.row("a", 10_000);
    table.row("b", Double.NaN);

    assertThat(table.markdown().lines())
        .containsExactly(
            "| work |      R |", "| ---- | -----: |", "| a    | 10,000 |", "| b    |      - |");
  }

  @Test
  void plotIsWellFormedAndLeavesOutWhatLogarithmsCannotShow() throws Exception {
    Plot plot = new Plot("S <= 0 & more", "x", "y");
    plot.point("shown", 1, 10);
    plot.point("shown", 100, 0.1);
    plot.point("shown", 1000, 0);
    plot.point("not measured", 1, Double.NaN);

    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(plot.svg("machine"))));

    assertThat(svg.getElementsByTagName("title").item(0).getTextContent())
        .isEqualTo("S <= 0 & more");
    assertThat(svg.getElementsByTagName("polyline").getLength()).isOne();
    assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(2);
  }
}
