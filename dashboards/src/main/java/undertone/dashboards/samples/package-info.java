/** Gives a stream's samples of any time: the latest from memory, the rest from its recording. */
package undertone.dashboards.samples;
