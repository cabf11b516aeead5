/** Makes signals whose truth is known, from scenarios. */
package undertone.streams.simulated;
