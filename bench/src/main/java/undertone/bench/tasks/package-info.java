/** Benchmarks of the readout and the task map. */
package undertone.bench.tasks;
