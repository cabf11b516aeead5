/** Reads XDF, and builds its chunks. */
package undertone.streams.xdf;
