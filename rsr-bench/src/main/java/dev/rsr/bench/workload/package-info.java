/** What is measured: systems, the references that Stage 1 finds for them, and samples. */
@NullMarked
package dev.rsr.bench.workload;

import org.jspecify.annotations.NullMarked;
