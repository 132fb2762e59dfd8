package source

const comparedAtOnce = 256

// CommonPrefix returns how many bytes at the start of two texts are the same.
func CommonPrefix[Text string | []byte](a, b Text) (length int) {
	for step := comparedAtOnce; step > 0; step /= 16 {
		for length+step <= min(len(a), len(b)) && string(a[length:length+step]) == string(b[length:length+step]) {
			length += step
		}
	}
	return length
}

// CommonSuffix returns how many bytes at the end of two texts are the same.
func CommonSuffix[Text string | []byte](a, b Text) (length int) {
	for step := comparedAtOnce; step > 0; step /= 16 {
		for length+step <= min(len(a), len(b)) && string(a[len(a)-length-step:len(a)-length]) == string(b[len(b)-length-step:len(b)-length]) {
			length += step
		}
	}
	return length
}
