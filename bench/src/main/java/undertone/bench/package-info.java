/** Benchmarks of single stages, and what all benchmarks share. */
package undertone.bench;
