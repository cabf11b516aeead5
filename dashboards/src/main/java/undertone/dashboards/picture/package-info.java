/** The user's own picture of the brain, and where the electrodes lie on it. */
package undertone.dashboards.picture;
