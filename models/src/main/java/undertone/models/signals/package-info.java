/** Seeded noise of a known spectrum, in time. */
package undertone.models.signals;
