package query

import (
	"fmt"
	"slices"
	"strings"
)

// Model names a definition of community.
type Model string

// The models. The zero value is Intimate.
const (
	Intimate  Model = "intimate"
	Core      Model = "core"
	Truss     Model = "truss"
	KDR       Model = "kdr"
	Influence Model = "influence"
	Attribute Model = "attribute"
)

// Method names a way to compute a model's answer. The zero value is the model's
// first method.
type Method string

// The methods of Intimate.
const (
	WC       Method = "wc"
	LEKSPath Method = "leks-path"
	LEKSTree Method = "leks-tree"
	ICGM     Method = "icg-m"
	ICGS     Method = "icg-s"
	Best     Method = "best"
	Exact    Method = "exact"
)

// Improves reports whether a method goes on from the answer of WC to lighter ones.
func (m Method) Improves() bool { return m == Best || m == Exact }

// Forest is the method of Core, and the first of Attribute.
const Forest Method = "forest"

// Index is the method of Truss, and the first of Influence.
const Index Method = "index"

// The methods of KDR.
const (
	Local Method = "local"
	KD    Method = "kd"
)

// The other methods of Influence. Attribute has a Baseline too.
const (
	Dichotomy Method = "dichotomy"
	Baseline  Method = "baseline"
)

// The sources of influence that every graph has.
const (
	PageRank = "pagerank"
	Degree   = "degree"
)

// ModelInfo describes a model.
type ModelInfo struct {
	Name        Model
	Title, Help string
	// Objective names the figure that a replay of its search tracks.
	Objective string
	Methods   []MethodInfo

	// nodeData is the JSON field that names the data on the nodes which it reads, if any.
	nodeData string
}

// MethodInfo describes a method.
type MethodInfo struct {
	Name        Method
	Title, Help string
	Parameters  []Parameter
}

// Models lists the models, the default first.
func Models() []ModelInfo {
	onlyK, connectivity := []Parameter{K()}, []Parameter{ConnectivityK()}
	return []ModelInfo{{
		Name: Intimate, Title: "Intimate group", Objective: "Weight",
		Help: "A small, connected group around the query whose ties are as close as possible.",
		Methods: []MethodInfo{
			{WC, "WC-index", "Grows along the closest ties, then trims the most distant nodes.", []Parameter{K(), Gamma(), H()}},
			{Best, "Best (local search)", "Starts from the WC-index’s group, and swaps members to make it lighter.", []Parameter{K(), Gamma(), H(), Effort()}},
			{Exact, "Exact (with proof)", "Runs Best, then rules out every lighter group, as far as its budget goes.", []Parameter{K(), Gamma(), H(), Effort(), Budget()}},
			{LEKSPath, "LEKS-path", "Links the query by a path, adds all neighbours, then trims in batches.", onlyK},
			{LEKSTree, "LEKS-tree", "Links the query by a tree, adds all neighbours, then trims in batches.", onlyK},
			{ICGM, "ICG-M", "Starts from the whole k-core and trims it in batches.", onlyK},
			{ICGS, "ICG-S", "Starts from the whole k-core and trims one node at a time.", onlyK},
		},
	}, {
		Name: Core, Title: "Whole k-core", Objective: "k",
		Help:    "The largest connected group around the query. Weights play no part.",
		Methods: []MethodInfo{{Forest, "Core forest", "Reads the answer from the nested cores.", onlyK}},
	}, {
		Name: Truss, Title: "Truss communities", Objective: "Communities",
		Help:    "Groups of edges held together by triangles. They can overlap. Weights play no part.",
		Methods: []MethodInfo{{Index, "Two-level index", "Reads the answers from the nested communities.", []Parameter{TrussK()}}},
	}, {
		Name: KDR, Title: "Query at the centre", Objective: "k/d",
		Help: "A dense group in which everyone is few hops from the query. It chooses k itself. Weights play no part.",
		Methods: []MethodInfo{
			{Local, "Loc-kdr", "Grows and trims a group near the query. Fast, but KD may find a higher k/d.", []Parameter{Eta(), RankLimit()}},
			{KD, "KD (exact k/d)", "Tries each k on the whole graph, and does not trim for density.", nil},
		},
	}, {
		Name: Influence, Title: "Influential group", Objective: "Influence", nodeData: "influence",
		Help: "The k-edge-connected group whose least influential member ranks highest. Its paper was retracted; its definition is sound.",
		Methods: []MethodInfo{
			{Index, "Index", "Reads the answer from a tree for this k.", connectivity},
			{Dichotomy, "Dichotomy", "Halves the range of influence in each step.", connectivity},
			{Baseline, "Baseline", "Drops the least influential, one value at a time. Slow on large graphs.", connectivity},
		},
	}, {
		Name: Attribute, Title: "Best core for attributes", Objective: "Score", nodeData: "attributes",
		Help: "Of the k-cores around the query, the one that fits some attributes best. They choose k. Weights play no part.",
		Methods: []MethodInfo{
			{Forest, "Core forest", "Counts the attributes in each core from an index.", nil},
			{Baseline, "Baseline", "Builds and scores each core from scratch.", nil},
		},
	}}
}

// Info describes the model, or lists the known ones in an error.
func (m Model) Info() (ModelInfo, error) {
	var names []string
	for _, model := range Models() {
		if m == "" || m == model.Name {
			return model, nil
		}
		names = append(names, string(model.Name))
	}
	return ModelInfo{}, fmt.Errorf("unknown model %q; choose from %s", m, strings.Join(names, ", "))
}

// Method describes one of the model's methods, or lists them in an error.
func (m ModelInfo) Method(name Method) (MethodInfo, error) {
	var names []string
	for _, method := range m.Methods {
		if name == "" || name == method.Name {
			return method, nil
		}
		names = append(names, string(method.Name))
	}
	return MethodInfo{}, fmt.Errorf("the %s model has no method %q; choose from %s", m.Name, name, strings.Join(names, ", "))
}

// Declares returns the method's own declaration of a parameter, or the one given if it
// has none.
func (m MethodInfo) Declares(parameter Parameter) Parameter {
	if at := slices.IndexFunc(m.Parameters, func(p Parameter) bool { return p.Name == parameter.Name }); at >= 0 {
		return m.Parameters[at]
	}
	return parameter
}
