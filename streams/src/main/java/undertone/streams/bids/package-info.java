/** Reads the BIDS files that lie beside a recording. */
package undertone.streams.bids;
