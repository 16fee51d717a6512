package dev.rsr.kernels.internal.device;

import dev.rsr.kernels.References;
import dev.rsr.kernels.internal.device.PageCache.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One device's copy of one threshold's references. An update touches only pages that change. */
final class ReferencePages {
  /** Groups that are all head, packed into one page so that one launch serves them all. */
  static final class Bundle {
    final Page page = new Page();
    long[] words = {};
  }

  final ReferenceList lower = new ReferenceList(ReferenceList.LOWER);
  final List<Bundle> bundles = new ArrayList<>();
  final List<ReferenceList> largeGroups = new ArrayList<>();

  private final List<ReferenceList> groups = new ArrayList<>();
  private int upperSeen = -1;

  ReferencePages(int groupCount) {
    for (int g = 0; g < groupCount; g++) {
      groups.add(new ReferenceList(g));
    }
  }

  void update(References references) {
    lower.update(references);
    if (upperSeen == references.upperCount()) {
      return;
    }
    largeGroups.clear();
    List<long[]> heads = new ArrayList<>();
    int words = 0;
    int filled = 0;
    for (ReferenceList group : groups) {
      group.update(references);
      if (!group.blocks.isEmpty()) {
        largeGroups.add(group);
        continue;
      }
      heads.add(group.head());
      words += group.head().length;
      if (words >= ReferenceList.HEAD_WORDS) {
        fill(filled++, heads);
        heads.clear();
        words = 0;
      }
    }
    if (!heads.isEmpty()) {
      fill(filled++, heads);
    }
    bundles.subList(filled, bundles.size()).clear();
    upperSeen = references.upperCount();
  }

  private void fill(int index, List<long[]> heads) {
    if (index == bundles.size()) {
      bundles.add(new Bundle());
    }
    Bundle bundle = bundles.get(index);
    long[] words = ReferenceList.page(heads);
    if (!Arrays.equals(words, bundle.words)) {
      bundle.words = words;
      bundle.page.invalidate();
    }
  }
}
