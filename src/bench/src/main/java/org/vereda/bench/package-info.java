/**
 * Speed, memory and accuracy beside the peers. A benchmark is one {@link
 * org.vereda.bench.Benchmark} and one line in {@link org.vereda.bench.Benchmarks}; {@code
 * src/bench/run} runs it.
 */
@Internal
package org.vereda.bench;

import org.vereda.Internal;
