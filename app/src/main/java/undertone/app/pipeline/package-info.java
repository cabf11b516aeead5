/** The actors that carry one stream's samples through the analysis. */
package undertone.app.pipeline;
