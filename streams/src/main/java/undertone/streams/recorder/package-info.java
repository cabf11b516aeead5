/** Records a live stream as XDF. */
package undertone.streams.recorder;
