package belong

import (
	"math"
	"slices"
)

// The answer is the start of the ranking with the highest mean F1 against the opinions, so a group that
// lasts over many rungs wins. What it saves in describing a walk settles near ties. The other sizes are
// those that help most where the answer is not what the user meant.

const (
	mostSizes = 3
	// That several query nodes fall into a small part is no coincidence, so an opinion on them counts
	// less by this power of its size.
	sizePenalty  = 0.4
	savingWeight = 0.1
	// A cut is the likelier to be meant, the better it agrees and the more it stands apart.
	agreementWeight, apartWeight = 5, 1.5
	// leastGain is the F1 that a further size must be expected to add.
	leastGain = 0.01
	// Sizes that differ by less than this share compete for being offered.
	band = 0.15
)

// cut is a start of the ranking.
type cut struct {
	size int
	// agreement is its mean F1 against the opinions, and saving what a codebook of its own saves a walk,
	// in nats a step.
	agreement, saving float64
	// chance is in proportion to how likely it is to be meant.
	chance float64
}

func naturalSizes(r *region, order []int32, opinions []opinion) (likeliest int, sizes []int) {
	cuts := measureCuts(r, order, opinions)
	if len(cuts) == 0 {
		return r.querySize, []int{r.querySize}
	}
	best := cuts[0]
	for _, c := range cuts {
		if c.agreement+savingWeight*c.saving > best.agreement+savingWeight*best.saving {
			best = c
		}
	}
	sizes = []int{best.size}
	for len(sizes) < mostSizes {
		size, gain := mostHelpful(cuts, sizes, r.querySize)
		if gain < leastGain {
			break
		}
		sizes = append(sizes, size)
	}
	slices.Sort(sizes)
	return best.size, sizes
}

func measureCuts(r *region, order []int32, opinions []opinion) (cuts []cut) {
	volumes, leaving := r.sweepCuts(order)
	agreements := agreementsOf(order, r.querySize, opinions)
	logConductance := func(size int) float64 { return math.Log(leaving[size]/volumes[size] + 0.05) }
	for size := r.querySize + 1; size <= len(order); size++ {
		smaller, larger := max(size*2/3, r.querySize), min(size*3/2+1, len(order))
		apart := (logConductance(smaller)+logConductance(larger))/2 - logConductance(size)
		cuts = append(cuts, cut{
			size: size, agreement: agreements[size], saving: saving(volumes[size], leaving[size], 2*volumes[len(order)]),
			chance: math.Exp(agreementWeight*agreements[size]+apartWeight*apart) / float64(size),
		})
	}
	return cuts
}

// sweepCuts returns the volume of each start of the order, and the part of it that leads out.
func (r *region) sweepCuts(order []int32) (volumes, leaving []float64) {
	volumes, leaving = make([]float64, len(order)+1), make([]float64, len(order)+1)
	isIn := make([]bool, len(order))
	for i, v := range order {
		inward := 0.0
		heads, weights := r.ties(v)
		for j, u := range heads {
			if isIn[u] {
				inward += weights[j]
			}
		}
		isIn[v] = true
		volumes[i+1] = volumes[i] + r.volumes[v]
		leaving[i+1] = max(leaving[i]+r.volumes[v]-2*inward, 1e-12)
	}
	return volumes, leaving
}

// agreementsOf returns the mean F1 of each start of the order, without the query.
func agreementsOf(order []int32, querySize int, opinions []opinion) []float64 {
	agreements, weights := make([]float64, len(order)+1), 0.0
	for _, o := range opinions {
		weight := 1.0
		if querySize > 1 {
			weight = math.Pow(float64(o.size), -sizePenalty)
		}
		weights += weight
		others, shared := 0.0, 0.0
		for _, with := range o.with[querySize:] {
			others += with
		}
		for i, v := range order[querySize:] {
			shared += o.with[v]
			agreements[querySize+i+1] += weight * 2 * shared / (others + float64(i+1))
		}
	}
	for size := range agreements {
		agreements[size] /= weights
	}
	return agreements
}

// saving follows the map equation (Rosvall and Bergstrom, 2008), for one module in a graph of some volume.
func saving(volume, leaving, whole float64) float64 {
	codebook := volume + leaving
	crossing := math.Log(codebook/leaving) + math.Log(whole/leaving)
	return math.Log(whole/codebook) - leaving/volume*crossing
}

// mostHelpful returns the size that adds most to the expected F1 of the best on offer.
func mostHelpful(cuts []cut, offered []int, querySize int) (size int, gain float64) {
	f1 := func(a, b int) float64 { return 2 * float64(min(a, b)-querySize) / float64(a+b-2*querySize) }
	reached, total := make([]float64, len(cuts)), 0.0
	for i, meant := range cuts {
		for _, size := range offered {
			reached[i] = max(reached[i], f1(size, meant.size))
		}
		total += meant.chance
	}
	for _, c := range likeliestNearby(cuts) {
		added := 0.0
		for i, meant := range cuts {
			added += meant.chance / total * max(f1(c.size, meant.size)-reached[i], 0)
		}
		if added > gain {
			size, gain = c.size, added
		}
	}
	return size, gain
}

// likeliestNearby keeps the cuts that stand out among those of about their size.
func likeliestNearby(cuts []cut) (kept []cut) {
	for len(cuts) > 0 {
		rivals := cuts[:min(1+int(band*float64(cuts[0].size)), len(cuts))]
		best := rivals[0]
		for _, c := range rivals {
			if c.chance*float64(c.size) > best.chance*float64(best.size) {
				best = c
			}
		}
		kept, cuts = append(kept, best), cuts[len(rivals):]
	}
	return kept
}
