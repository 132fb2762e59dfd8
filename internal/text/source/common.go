package source

const comparedAtOnce = 256

// CommonPrefix returns how many bytes at the start of two texts are the same.
func CommonPrefix(a, b string) (length int) {
	for step := comparedAtOnce; step > 0; step /= 16 {
		for length+step <= min(len(a), len(b)) && a[length:length+step] == b[length:length+step] {
			length += step
		}
	}
	return length
}

// CommonSuffix returns how many bytes at the end of two texts are the same.
func CommonSuffix(a, b string) (length int) {
	for step := comparedAtOnce; step > 0; step /= 16 {
		for length+step <= min(len(a), len(b)) && a[len(a)-length-step:len(a)-length] == b[len(b)-length-step:len(b)-length] {
			length += step
		}
	}
	return length
}
