/**
 * A synthetic network in which plans are easy to find and the best is far too hard to prove. Sites are nearly full
 * and serve whole customers, and a customer costs nearly the same from any of them, so bounds say little.
 */
export function hardNetwork(siteCount = 24, customerCount = 60) {
  let seed = 2024;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const demands = Array.from({ length: customerCount }, () => 20_000 + Math.floor(random() * 30_000));
  const fairShare = demands.reduce((sum, demand) => sum + demand) / siteCount;
  const capacities = Array.from({ length: siteCount }, () => Math.round(fairShare * (1.1 + random() * 0.6)));
  return {
    Settings: [
      ["Setting", "Value"],
      ["Model", "location"],
      ["Single sourcing", "yes"],
      ["Per unit-km Cost", 0.001],
      ["Time limit", 3600],
    ],
    Measures: [["Measure"], ["Cost"]],
    Sites: [
      ["Site", "Capacity", "Fixed Cost", "Latitude", "Longitude"],
      ...capacities.map((capacity, k) => [`Site ${k + 1}`, capacity, capacity + 5000, 50 + random(), 5 + random()]),
    ],
    Customers: [
      ["Customer", "Demand", "Latitude", "Longitude"],
      ...demands.map((demand, k) => [`Customer ${k + 1}`, demand, 50 + random(), 5 + random()]),
    ],
  };
}
