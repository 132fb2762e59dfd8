package sat

// order ranks the variables that have been in a conflict, recent conflicts counting
// most (VSIDS; Moskewicz et al., "Chaff: engineering an efficient SAT solver", DAC
// 2001). The other variables are not in its heap, and may be beyond its tables.
type order struct {
	activity  []float64
	place     []int32 // in the heap, counted from 1; 0 if absent
	heap      []Var
	increment float64
}

const (
	activityDecay = 0.95
	activityLimit = 1e100
)

func (o *order) activityOf(v Var) float64 {
	if int(v) >= len(o.activity) {
		return 0
	}
	return o.activity[v]
}

func (o *order) bump(v Var) {
	if missing := int(v) + 1 - len(o.activity); missing > 0 {
		o.activity = append(o.activity, make([]float64, missing)...)
		o.place = append(o.place, make([]int32, missing)...)
	}
	o.activity[v] += o.increment
	if o.place[v] != 0 {
		o.rise(v, int(o.place[v])-1)
	}
}

func (o *order) decay() {
	if o.increment /= activityDecay; o.increment > activityLimit {
		o.increment /= activityLimit
		for v := range o.activity {
			o.activity[v] /= activityLimit
		}
	}
}

// restore makes a variable that is no longer assigned available again.
func (o *order) restore(v Var) {
	if o.activityOf(v) > 0 && o.place[v] == 0 {
		o.heap = append(o.heap, v)
		o.rise(v, len(o.heap)-1)
	}
}

func (o *order) pop() Var {
	top, last := o.heap[0], o.heap[len(o.heap)-1]
	o.heap, o.place[top] = o.heap[:len(o.heap)-1], 0
	if len(o.heap) > 0 {
		o.sink(last, 0)
	}
	return top
}

func (o *order) put(v Var, at int) { o.heap[at], o.place[v] = v, int32(at+1) }

func (o *order) rise(v Var, at int) {
	for ; at > 0 && o.activity[o.heap[(at-1)/2]] < o.activity[v]; at = (at - 1) / 2 {
		o.put(o.heap[(at-1)/2], at)
	}
	o.put(v, at)
}

func (o *order) sink(v Var, at int) {
	for child := 2*at + 1; child < len(o.heap); child = 2*at + 1 {
		if child+1 < len(o.heap) && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[v] {
			break
		}
		o.put(o.heap[child], at)
		at = child
	}
	o.put(v, at)
}
