/** Reads users' text, numbers and times of day, however they were saved. */
package undertone.streams.text;
