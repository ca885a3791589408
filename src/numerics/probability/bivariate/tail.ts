// Small bivariate normal probabilities from positive integrands, relatively accurate however far out.
//
// In independent coordinates P(X > h, Y > k) is a wedge. The ray from the origin through its corner cuts it into two of
// Owen's (1956) wedges, and the density at the corner factors out of both, leaving algebraic integrands for
// Gauss-Laguerre quadrature. That needs a corner far from the origin; a sharp wedge has a rule of its own.
import { gaussLaguerre, gaussLegendre } from "../../integrate/gauss-rules";
import { millsRatio, normalPdf, stripRatio } from "../../special/normal";

/** From this distance along an edge, some 30 Laguerre points are exact to rounding. */
const LEAST_REACH = 2.5;

/** The integrands' branch point at −reach²/2 sets the rate of convergence. */
function pointsFor(reach: number, depth: number): number {
  const ratio = depth / reach;
  return Math.ceil(ratio * (0.093 * ratio + 0.39) + 0.07 * depth);
}

/** P(Z₁ > h, Z₂ > Z₁·q/h) over the density at the corner (h, q), for h, q ≥ 0. */
function owenWedge(h: number, q: number, depth: number): number {
  if (q < h) return millsRatio(h) * millsRatio(q) - owenWedge(q, h, depth);
  const { nodes, weights } = gaussLaguerre(pointsFor(q, depth));
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    const along = q * q + 2 * nodes[i];
    sum += weights[i] / ((h * h + along) * Math.sqrt(along));
  }
  return h * sum;
}

/** owenWedge(h, |qh|) − owenWedge(−k, |qk|), with the subtraction done inside the integrand. */
function wedgeDifference(h: number, k: number, qh: number, qk: number, depth: number): number {
  const { nodes, weights } = gaussLaguerre(pointsFor(Math.min(Math.abs(qh), Math.abs(qk)), depth));
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    const a = Math.sqrt(qh * qh + 2 * nodes[i]);
    const b = Math.sqrt(qk * qk + 2 * nodes[i]);
    sum += (weights[i] * ((h + k) / a) * ((h - k) / b)) / (h * b - k * a);
  }
  return sum;
}

/** Whether the two edges leave the corner the same way, far enough out for one rule to take both wedges. */
export function edgesRunTogether(qh: number, qk: number): boolean {
  return Math.min(qh, qk) >= LEAST_REACH || Math.max(qh, qk) <= -LEAST_REACH;
}

/**
 * What a far corner adds to P(X > h, Y > k), over the density there, for h ≥ k. qh and qk place the corner along each
 * edge: qh = (k − rho·h)/spread. If qh < 0 the rest is P(h < Z), or P(h < Z < −k) if qk < 0 too; otherwise it is 0.
 * Each wedge has a relative error of at most about 100·exp(−depth).
 */
export function cornerShare(h: number, k: number, qh: number, qk: number, depth: number): number {
  if (h > 0 && k < 0 && edgesRunTogether(qh, qk)) return Math.sign(qh) * wedgeDifference(h, k, qh, qk, depth);
  const first = owenWedge(Math.abs(h), Math.abs(qh), depth);
  const second = owenWedge(Math.abs(k), Math.abs(qk), depth);
  return (h < 0 === qh < 0 ? first : -first) + (k < 0 === qk < 0 ? second : -second);
}

const SHARP_WEDGE_POINTS = 48;

/**
 * P(X > h, Y > k)/φ(h) for a negative rho. With Y = rho·X + spread·E, X lies in a strip whose width grows with E from
 * qh on, at the rate `opening` = spread/|rho|. It needs qh below 4, opening below 1.5, and opening·h below 0.2 far out.
 */
export function sharpWedge(h: number, qh: number, opening: number): number {
  const from = Math.max(qh, -8.5);
  const half = (Math.sqrt(Math.max(qh, 0) ** 2 + 76) - from) / 2;
  const { nodes, weights } = gaussLegendre(SHARP_WEDGE_POINTS);
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    const along = half * (1 + nodes[i]);
    sum += weights[i] * normalPdf(from + along) * stripRatio(h, opening * (from - qh + along));
  }
  return half * sum;
}
