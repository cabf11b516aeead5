/** Says what a recording holds. */
package undertone.app.inspect;
