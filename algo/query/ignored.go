package query

import "slices"

// Ignored lists, by their names in JSON, the fields that play no part in the request's
// answer, whether they are set or not.
func (r Request) Ignored() (fields []string) {
	model, _ := r.Model.Info()
	method, _ := model.Method(r.Method)
	for _, parameter := range Parameters() {
		if !r.Uses(parameter) {
			fields = append(fields, parameter.Name)
		}
	}
	for _, parameter := range Reals() {
		if !r.UsesReal(parameter) {
			fields = append(fields, parameter.Name)
		}
	}
	for _, choice := range Choices() {
		if !slices.Contains(choice.readers, Contender{model.Name, method.Name}) {
			fields = append(fields, choice.Name)
		}
	}
	for _, other := range Models() {
		if other.nodeData != "" && other.nodeData != model.nodeData {
			fields = append(fields, other.nodeData)
		}
	}
	return fields
}
