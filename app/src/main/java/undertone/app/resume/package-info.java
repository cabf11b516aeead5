/**
 * What a live stream keeps through a restart, or a change of its channels, and how it is stored.
 */
package undertone.app.resume;
