/**
 * The exact proof of a design, starting at {@link org.holdfast.synthesis.proof.Verifier}.
 *
 * <p>The notation is that of docs/theory/method.md, with T_i = A_i + B_i K_f and h_S the support of
 * S. A plant has the bounds X and U, the disturbance W, mixed rows c'x + d'u ≤ b, and rate rows
 * g'(u_k - u_(k-1)) ≤ b. First, these must hold:
 *
 * <ul>
 *   <li>H and the horizon are at least M, which is the period of the planner's rule, rounded up for
 *       a slow sensor. K and L are those that the problem states, if it does.
 *   <li>Q ⪰ 0, R ≻ 0, 0 ⪯ S ⪯ R and P_f ≻ 0, each symmetric; so too a ramp's weight and the
 *       expected objective's P, which is not shown to solve its Riccati equation.
 *   <li>P_f - T_M'P_f T_M - Σ_(i&lt;M) T_i'Q T_i - M K_f'R K_f ⪰ 0.
 *   <li>X, U and the mixed rows hold the operating point, U the initial input, and every other set
 *       the origin. W, Ω, X_f, the variants' range and the observer's sets are bounded.
 * </ul>
 *
 * <p>Then each stage owes its conditions, and leaves a simpler plant:
 *
 * <ul>
 *   <li>Link: no message waits longer than the plan says, and the longest packet and the
 *       acknowledgement fit the payload. It leaves the planner's rule, and the delay plus the wait.
 *   <li>Variants: X and U lie in the stored range, in each entry that some ΔA or ΔB reads. W
 *       becomes the hull of E D and each (ΔA ΔB) · range ⊕ E_v D, plus the margin's box.
 *   <li>Predicting observer: (A - LC)Ψ ⊕ W ⊕ -LV ⊆ Ψ, and CΨ ⊕ V ⊆ I. The disturbance becomes L I.
 *   <li>Or a joint error, for a reading every p steps of which q may be lost: CΨ ⊕ V ⊆ I, and E_j =
 *       A^(jp)((I - LC)Ψ ⊕ -LV) ⊕ D_(jp) lies in Ψ for j = 1…q + 1 and in {@code joint.start} for j
 *       = 0…q. The box {@code joint.noise} holds V, and -C E_j for j = 1…q.
 *   <li>Levels: U ends at the outer levels. A command may then pass U by the rounding, a box of
 *       half the widest gaps.
 *   <li>Ramp: the state becomes (x, u_(k-1)), and the input the slope.
 *   <li>Delay τ, with any dead time: b' + h_Ψ(c) + h_(D_τ)(c) ≤ b for each state and mixed row
 *       alone, with Ψ = {0} but for a predicting observer. It leaves the bounds b' and the
 *       disturbance A^τ W.
 *   <li>Rigid tube: F_i Ω ⊕ D_i ⊆ Ω for i = 1…H, X̄ ⊕ Ω ⊆ X and Ū ⊕ KΩ ⊆ U. A mixed row gives up
 *       h_Ω(F_i'c + G_i'd) + h_(D_i)(c) for i &lt; H, and a rate row h_Ω((F_i - I)'K'g) +
 *       h_(D_i)(K'g) for i = 1…H. A holding actuator has F_i = A_i + B_i K and G_i = K, and a
 *       predictive one F_i = (A + BK)^i and G_i = K F_i. It leaves the tightened bounds and no
 *       disturbance.
 *   <li>Or a growing tube: K = K_f.
 *   <li>Terminal set: K_f X_f ⊆ U, T_i X_f ⊕ D_i ⊆ X for i &lt; M, and T_M X_f ⊕ D_M ⊆ X_f. A mixed
 *       row has h_(X_f)(T_i'c + K_f'd) + h_(D_i)(c) ≤ b for i &lt; M, and a rate row h_(X_f)((T_M -
 *       I)'K_f'g) + h_(D_M)(K_f'g) ≤ b. With levels each of these gains the rounding. With a joint
 *       error X_f holds (x, ε); on a bus that is proved for each age that a reading can have at a
 *       send.
 *   <li>Set-points: X_f also holds the steady state's θ. The inclusions use its exact successor, so
 *       they hold although a rounded Z is not quite steady. The columns of Z must be independent,
 *       the offset weight definite, and the drift of Z only rounding.
 *   <li>Bus: no step has more base slots than the bus has slots, the bucket keeps the stated limit,
 *       and the base slots never empty it.
 * </ul>
 *
 * <p>Rows that are proved one by one must have the problem's normals in the problem's order, since
 * the runtime uses each alone. With a ramp a mixed row holds a product with dt: the file has its
 * nearest double, and the proof uses the exact one.
 *
 * <p>An audit must read the classes named {@code Obligations} or ending so, {@code ExactPlant},
 * {@code SetTerm}, {@code Ledger}, {@code Inclusions} and {@code Region}; the package {@code
 * exact}; and {@code WorstWait}, {@code LossTable} and {@code Frontier} in {@code link}, with the
 * runtime's {@code AttemptPolicy} and {@code LossBound}, which they step. {@code Adviser} and
 * {@code ExactOptimum} only suggest, and need none. The work grows with H times the square of the
 * tube's facets.
 */
package org.holdfast.synthesis.proof;
