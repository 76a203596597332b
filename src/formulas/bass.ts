// Bass diffusion in continuous time, for a market of size 1 that nobody has entered at time 0.

export function adopted(time: number, innovation: number, imitation: number): number {
  const exponent = -(innovation + imitation) * time;
  return (-innovation * Math.expm1(exponent)) / (innovation + imitation * Math.exp(exponent));
}

export function adoptionRate(time: number, innovation: number, imitation: number): number {
  const speed = innovation + imitation;
  const fading = Math.exp(-speed * time);
  const divisor = innovation + imitation * fading;
  return (innovation / divisor) * ((speed * fading) / divisor) * speed;
}

/** Unless imitation outweighs innovation, adoption is fastest at launch. */
export function peakTime(innovation: number, imitation: number): number {
  return imitation > innovation ? Math.log(imitation / innovation) / (innovation + imitation) : 0;
}
