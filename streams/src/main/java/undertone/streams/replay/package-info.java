/** Plays a recording as a source, at any speed. */
package undertone.streams.replay;
