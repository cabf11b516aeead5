/** What labels, types, units and filters mean: one set of rules for files and LSL. */
package undertone.streams.channels;
