/** Turns time stamps into unbroken runs of samples. */
package undertone.streams.time;
