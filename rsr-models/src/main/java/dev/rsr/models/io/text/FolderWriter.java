package dev.rsr.models.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.rsr.models.io.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;

/** Writes files that belong together: all of them or none, and never over a different one. */
public final class FolderWriter {
  /** Code that writes one file's text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private FolderWriter() {}

  /**
   * Writes the files, and leaves alone those that already have the same content.
   *
   * @param belongs names that a reader would take as part of the set, so that none may be left over
   */
  public static void write(Path folder, Map<String, Content> files, Predicate<String> belongs) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw Place.of(folder).error("this is a file, but a folder is needed");
    }
    List<Path> unwanted = new ArrayList<>();
    try {
      Files.createDirectories(folder);
      refuseLeftovers(folder, belongs.and(name -> !files.containsKey(name)));
      Map<Path, Path> drafts = new LinkedHashMap<>();
      for (Map.Entry<String, Content> file : files.entrySet()) {
        Path target = folder.resolve(file.getKey());
        Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
        unwanted.add(draft);
        try (Writer out = Files.newBufferedWriter(draft, UTF_8, CREATE_NEW)) {
          file.getValue().writeTo(out);
        }
        if (!Files.exists(target, NOFOLLOW_LINKS)) {
          drafts.put(draft, target);
        } else if (!Files.isRegularFile(target) || Files.mismatch(draft, target) >= 0) {
          throw refusal(target, "exists with other content");
        }
      }
      for (Map.Entry<Path, Path> move : drafts.entrySet()) {
        unwanted.add(Files.move(move.getKey(), move.getValue()));
      }
      unwanted.removeAll(drafts.values());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to " + folder + ": " + TextFiles.reason(e), e);
    } finally {
      // File.delete does not throw, so it cannot hide the failure that led here.
      unwanted.forEach(path -> path.toFile().delete());
    }
  }

  private static void refuseLeftovers(Path folder, Predicate<String> isLeftover)
      throws IOException {
    try (DirectoryStream<Path> present = Files.newDirectoryStream(folder)) {
      for (Path file : present) {
        if (isLeftover.test(file.getFileName().toString())) {
          throw refusal(file, "would be read together with the new files");
        }
      }
    }
  }

  private static InputException refusal(Path file, String why) {
    return Place.of(file)
        .error(
            "this file " + why + ", so nothing was written; remove it, or choose another folder");
  }
}
