/** Reads and writes BrainVision recordings. */
package undertone.streams.brainvision;
