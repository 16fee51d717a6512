package dev.rsr.cli;

import static dev.rsr.cli.Options.refuseIf;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;

/** Finds out before any long work that its results could not be written. Creates nothing. */
final class OutputPaths {
  private OutputPaths() {}

  static void checkFolder(String option, Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    refuseIf(!Files.isDirectory(existing), option + ": " + existing + " is not a folder");
    refuseIf(!Files.isWritable(existing), option + ": cannot write in the folder " + existing);
  }

  static void checkPage(String option, Path file) {
    refuseIf(Files.isDirectory(file), option + ": " + file + " is a folder; name an .html file");
    if (!Files.exists(file)) {
      checkFolder(option, file.toAbsolutePath().resolveSibling(""));
      return;
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    refuseIf(
        Files.isRegularFile(file) && !name.endsWith(".html") && !name.endsWith(".htm"),
        option + ": " + file + " exists and is not an .html file, so it is not replaced");
    refuseIf(!Files.isWritable(file), option + ": cannot write to " + file);
  }
}
