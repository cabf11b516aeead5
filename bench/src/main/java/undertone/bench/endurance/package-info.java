/** Benchmarks of long runs, overload and clusters. */
package undertone.bench.endurance;
