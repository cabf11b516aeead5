/** What carries the samples of one stream through the analysis: its stages, and their actors. */
package undertone.app.pipeline;
