/** Finds, receives and sends Lab Streaming Layer streams. */
package undertone.streams.lsl;
